import os

# On the small matrices of the tests, further threads only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
