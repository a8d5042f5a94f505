"""Set up QuatLab if need be, and run its benchmarks."""

import os

from prepare import ROOT, hand_over, prepare

prepare(for_tests=True)
os.chdir(ROOT)
hand_over("benchmarks")
