"""scipy.fft on z_j = sin(j^2 mod 1009) + i cos(j). Argument: the length."""
import json
import sys

import numpy as np
from scipy.fft import fft
from timing import time_of_one

j = np.arange(int(sys.argv[1]))
z = np.sin(j * j % 1009) + 1j * np.cos(j)
print(json.dumps({"early": fft(z).real.tolist(), "seconds": time_of_one(lambda: fft(z))}))
