"""Solves an exported program the way the thesis does, with scipy.optimize.linprog(method="highs")."""

import json
import statistics
import sys
import time

import numpy
import scipy
from scipy.optimize import linprog
from scipy.sparse import csc_matrix, vstack


def main(folder: str, repeats: int) -> None:
    def load(name: str, kind: type = numpy.float64) -> numpy.ndarray:
        return numpy.fromfile(f"{folder}/{name}", dtype=kind)

    cost, lower, upper = load("colCost"), load("rowLower"), load("rowUpper")
    entries = (load("values"), load("indices", numpy.int32), load("starts", numpy.int32))
    matrix = csc_matrix(entries, shape=(len(lower), len(cost))).tocsr()
    equal = lower == upper
    below, above = numpy.isfinite(upper) & ~equal, numpy.isfinite(lower) & ~equal
    program = {
        "A_ub": vstack([matrix[below], -matrix[above]]),
        "b_ub": numpy.concatenate([upper[below], -lower[above]]),
        "A_eq": matrix[equal],
        "b_eq": lower[equal],
        "bounds": numpy.column_stack([load("colLower"), load("colUpper")]),
    }
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = linprog(cost, method="highs", **program)
        times.append(1000 * (time.perf_counter() - started))
    print(json.dumps({"ms": statistics.median(times), "minimum": result.fun, "version": scipy.__version__}))


main(sys.argv[1], int(sys.argv[2]))
