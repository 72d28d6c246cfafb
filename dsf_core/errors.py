"""The one error that bad input raises."""


class InputError(ValueError):
    """The input cannot be used. The message names the cause and the place, for the user to read."""


WHAT_TO_CALL = (
    "Make an instance with Instance.from_networkx(G, pairs), Instance.from_pandas(frame, pairs), "
    "Instance.from_matrix(matrix, pairs), Instance.build(edges, pairs) or load(path)."
)
