"""The keyword arguments of a solve. Each may be left out, and None means the same."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias, TypedDict

from numpy.typing import ArrayLike

from troika._oracle import Oracle, OracleFunction
from troika._results import Route


@dataclass(frozen=True)
class PlannedRoute:
    """A route of your own, when a plain list of stops does not say enough."""

    stops: Sequence[int]
    quantities: Sequence[float] = ()
    """The quantity at each visit, for split deliveries. Empty: each stop's whole demand."""
    locked_count: int = 0
    """How many of the first visits are already driven, and must begin a route of the result."""


RouteLike: TypeAlias = Sequence[int] | PlannedRoute | Route


class InstanceOptions(TypedDict, total=False):
    """A routing problem. Location 0 is the depot, and every per-location array includes it."""

    matrix: ArrayLike | None
    """The cost from each row to each column; infinity for a pair that cannot be travelled."""
    durations: ArrayLike | None
    """Travel times in the same form, when they differ from the costs."""
    layout: Literal["full", "lower_triangle", "upper_triangle"] | None
    """How both are laid out. A triangle is flat, without the diagonal; SciPy's pdist is upper."""
    speed: float | None
    """Units of cost covered in one unit of time, in place of durations."""
    coordinates: ArrayLike | None
    """A row for each location. Beside a matrix or an oracle they are hints, and never costs."""
    distance: (
        Literal["euclidean", "manhattan", "maximum", "great_circle", "tsplib_att", "tsplib_geo"]
        | None
    )
    """How coordinates are measured. "great_circle" takes latitude, longitude and gives metres."""
    rounding: Literal["none", "nearest", "up"] | None
    """How each distance between coordinates is rounded."""
    demands: ArrayLike | None
    """The quantity to deliver to each location, with at most nine decimals."""
    ids: Iterable[str] | None
    """Your names for the locations, which results and errors repeat."""
    service_times: ArrayLike | None
    split_deliveries: bool | None
    """Lets several routes share a stop's demand."""
    allow_unserved: bool | None
    """When not every stop can be served, plans the rest."""
    capacity: float | None
    max_routes: int | None
    max_duration: float | None
    """The longest that a route may last, travel and service together."""
    fixed_cost: float | None
    """Added to the cost for each route."""
    open_routes: bool | None
    """Routes end at their last stop."""
    name: str | None
    """A label for consoles."""
    location_count: int | None
    """Needed only when no array tells it."""


class SchemeOptions(TypedDict, total=False):
    """Settings of the approximation scheme, as in troika.v1.SchemeParameters."""

    scale: int
    doubling_dimension: float
    portal_density: float
    max_crossings: int
    table_width: int
    clusterings: int
    derandomize: bool
    forbid_limits: bool


class SolveOptions(InstanceOptions, total=False):
    """A problem, with the goals and limits of its solve. The first limit reached ends it."""

    oracle: Oracle | OracleFunction | None
    """Gives the costs on demand, in place of a matrix."""
    initial_routes: Iterable[RouteLike] | None
    """A plan to start from. The result is no worse than a feasible one; a stale one is repaired."""
    time_limit: float | None
    """Seconds. With no limit of any kind it is 1 s plus 10 ms a stop, and at most 60 s."""
    work_limit: int | None
    """Steps of search. The same input, seed, work limit and threads give the same routes."""
    stall_limit: float | None
    """Seconds without a better plan."""
    epsilon: float | None
    """Ends the solve once the gap is proved this small. In scheme mode, the scheme's accuracy."""
    seed: int | None
    threads: int | None
    mode: Literal["auto", "scheme"] | None
    scheme: SchemeOptions | None
    include_incumbent_routes: bool | None
    include_hierarchy: bool | None
    include_certificate: bool | None
