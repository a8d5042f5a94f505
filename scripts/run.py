"""Set up QuatLab if need be, and start it. Arguments are passed on to `quatlab`."""

from prepare import hand_over, prepare

prepare(for_tests=False)
hand_over("app")
