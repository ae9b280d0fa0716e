"""SciPy's splu: a factorisation, and a solve. Argument: a JSON file with a matrix, row by row."""
import json
import sys

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import splu
from timing import time_of_one

with open(sys.argv[1]) as file:
    given = json.load(file)
matrix = csr_matrix((given["values"], given["columns"], given["starts"])).tocsc()
right = np.sin(np.arange(matrix.shape[0]))
factors = splu(matrix)
print(json.dumps([
    {"early": [], "seconds": time_of_one(lambda: splu(matrix))},
    {"early": factors.solve(right).tolist(), "seconds": time_of_one(lambda: factors.solve(right))},
]))
