"""Print every figure beside its baseline.

Name some of frames, stalls, starting, sampling and files to run only those. Any other words pick the rows
of frames and stalls whose names hold them all, as in `hopf playing`.
"""

import os
import sys
import tempfile

if not os.environ.get("DISPLAY") and sys.platform.startswith("linux"):
    os.execvp(
        "xvfb-run",
        ["xvfb-run", "-a", "-s", "-screen 0 1920x1080x24", sys.executable, "-m", "benchmarks", *sys.argv[1:]],
    )

with tempfile.TemporaryDirectory() as home:
    os.environ.update(XDG_CONFIG_HOME=home, XDG_DATA_HOME=home)

    from app.ui.shell import launch

    launch.start_application(windowed=True)

    from app.ui.gl import context
    from benchmarks import frames, processes, report, sampling, stalls

    parts = {
        "frames": frames.run,
        "stalls": stalls.run,
        "starting": processes.starting,
        "sampling": sampling.run,
        "files": processes.files,
    }
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}, {context.renderer()}\n")
    print("| What | QuatLab | Baseline | Ratio | Goal |\n|---|---|---|---|---|")
    report.WORDS += [word for word in sys.argv[1:] if word not in parts]
    named = [word for word in sys.argv[1:] if word in parts]
    for name in named or (["frames", "stalls"] if report.WORDS else list(parts)):
        parts[name]()
