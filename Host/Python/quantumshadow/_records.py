"""JSON objects with their keys as attributes, and their lists of numbers as arrays."""

from typing import TYPE_CHECKING, Any

import numpy as np

# The echo of the user's own input stays as it is, so that it can be given again.
_VERBATIM = {"problem", "defaults", "settings"}


class Record:
    """An object of the tool's JSON. `record.key` and `record["key"]` are the same, and None where the key does not apply."""

    def __init__(self, json: dict[str, Any]) -> None:
        self._json = json
        vars(self).update({key: value if key in _VERBATIM else from_json(value) for key, value in json.items()})

    def __getitem__(self, key: str) -> Any:
        return vars(self)[key]

    def __contains__(self, key: str) -> bool:
        return key in self._json

    def __repr__(self) -> str:
        with np.printoptions(threshold=8, edgeitems=2, precision=6):
            shown = [f"{key}={self[key]!r}" for key, value in self._json.items() if value not in (None, [])]
        return f"{type(self).__name__}({', '.join(shown)})"

    def to_dict(self) -> dict[str, Any]:
        """The JSON as the tool printed it, in plain lists and dictionaries."""
        return self._json

    if TYPE_CHECKING:

        def __getattr__(self, key: str) -> Any: ...


def from_json(value: Any) -> Any:
    """A JSON value for Python. In a list of numbers null is NaN, and lists of equal length are the rows of one array."""
    if isinstance(value, dict):
        return Record(value)
    if not isinstance(value, list) or not value:
        return value

    kinds = set(map(type, value))
    if kinds <= {int, float, type(None)}:
        return np.array(value, dtype=int if kinds == {int} else float)

    items = [from_json(item) for item in value]
    is_table = all(isinstance(item, np.ndarray) and item.shape == items[0].shape for item in items)
    return np.stack(items) if is_table else items
