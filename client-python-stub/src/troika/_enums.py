"""Enum values go by short words: "time_limit" stands for STOP_REASON_TIME_LIMIT."""

from google.protobuf.message import Message


def vocabulary(message: Message, field: str) -> dict[int, str]:
    """Gives the word for each value of a field, and nothing unless the field is an enum."""
    enum = message.DESCRIPTOR.fields_by_name[field].enum_type
    if enum is None:
        return {}
    unspecified, *values = enum.values
    prefix = unspecified.name.removesuffix("UNSPECIFIED")
    return {value.number: value.name.removeprefix(prefix).lower() for value in values}


def enum_word(message: Message, field: str) -> str:
    return vocabulary(message, field).get(getattr(message, field), "unknown")


def enum_words(message: Message, field: str) -> list[str]:
    return [vocabulary(message, field).get(each, "unknown") for each in getattr(message, field)]
