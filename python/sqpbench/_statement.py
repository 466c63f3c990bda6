"""A problem from functions, less the functions, as src/catalog/statement.rs reads it."""

from typing import Any

import numpy as np


def packed(statement: dict[str, Any]) -> bytes:
    best = statement["best_known"]
    patterns = [statement["jacobian_pattern"], statement["hessian_pattern"]]
    switches = [statement[key] for key in ("maximize", "has_gradient", "has_hessian")]
    vectors = [
        *(
            statement[key]
            for key in ("x0", "lower", "upper", "c_lower", "c_upper", "linear")
        ),
        [] if best is None else [best],
        statement["known_rows"],
        switches + [pattern is not None for pattern in patterns],
        *(np.ravel([] if pattern is None else pattern) for pattern in patterns),
    ]
    numbers = np.concatenate([part for each in vectors for part in ([len(each)], each)])
    name = str(statement["name"]).replace("\n", " ").encode(errors="replace")
    return name + b"\n" + numbers.astype("<f8").tobytes()
