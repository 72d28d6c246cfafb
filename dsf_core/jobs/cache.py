"""Finished results, kept pickled so that their size is known and no caller can change another's copy."""

from collections import OrderedDict


class ResultCache:
    """Forgets the least recently used result first."""

    def __init__(self, max_entries: int, max_bytes: int) -> None:
        self.max_entries = max_entries
        self.max_bytes = max_bytes
        self.size = 0
        self._results: OrderedDict[str, bytes] = OrderedDict()

    def __len__(self) -> int:
        return len(self._results)

    def get(self, key: str) -> bytes | None:
        if key in self._results:
            self._results.move_to_end(key)
        return self._results.get(key)

    def put(self, key: str, result: bytes) -> None:
        self.size += len(result) - len(self._results.pop(key, b""))
        self._results[key] = result
        while len(self._results) > self.max_entries or self.size > self.max_bytes:
            self.size -= len(self._results.popitem(last=False)[1])
