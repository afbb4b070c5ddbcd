"""Puts measured tables and plots into the docs."""

import re
from collections.abc import Sequence
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

DOCS = Path(__file__).resolve().parent.parent / "docs"

Table = Sequence[Sequence[str]]


def markdown(table: Table) -> str:
    header, *rows = table
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])


def publish(name: str, table: Table) -> None:
    """Replaces the table that follows the comment of that name in benchmarks.md."""
    page = DOCS / "benchmarks.md"
    marker = f"<!-- {name} -->\n"
    text, found = re.subn(rf"{marker}(\|.*\n)*", marker + markdown(table), page.read_text())
    if found != 1:
        raise ValueError(f"{page} must hold {marker.strip()} once")
    page.write_text(text)


def plot(name: str, title: str, curves: dict[str, dict[float, float]]) -> None:
    """Draws each solver's percent above best known against its time limit."""
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for solver, curve in curves.items():
        axes.loglog(list(curve), list(curve.values()), marker="o", label=solver)
    limits = sorted({seconds for curve in curves.values() for seconds in curve})
    axes.set_xticks(limits, [f"{seconds:g}" for seconds in limits])
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.yaxis.set_major_formatter("{x:g}%")
    axes.yaxis.set_minor_formatter(lambda y, _: f"{y:g}%" if f"{y:e}"[0] in "235" else "")
    axes.set(title=title, xlabel="Time limit, seconds", ylabel="Cost above best known")
    axes.grid(which="both", alpha=0.25)
    figure.legend(loc="outside right upper", frameon=False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        figure.savefig(DOCS / "images" / f"{name}.svg", metadata={"Date": None})
