"""Puts the extension module into the wheel.

CMake compiles it, unless SEESAW_PREBUILT names a folder that has it, with whatever else the package
is to carry. SEESAW_WHEEL_PLATFORM then says where that runs.
"""

from __future__ import annotations

import contextlib
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

import packaging.tags
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def tell_terminal(news: str) -> None:
    """pip shows nothing that a build prints, unless it fails."""
    with contextlib.suppress(OSError), open("/dev/tty", "w") as terminal:
        print(f"\n  {news}", file=terminal)


def what_to_install(root: str) -> str:
    script = 'source "$0/scripts/set-up.sh" && list_missing library'
    listing = subprocess.run(["bash", "-c", script, root], capture_output=True, text=True).stdout
    missing = dict(line.split(" ", 1) for line in listing.splitlines())
    if shutil.which("make"):
        missing.pop("ninja-build", None)
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        missing["python3-dev"] = "Python's headers"
    if not missing:
        return ""
    return "\n".join(["Building seesaw needs these:", *(f"  {what}" for what in missing.values()),
                      f"On Debian: sudo apt install {' '.join(missing)}"])


def compile_module(root: str, build: str) -> Path:
    import pybind11

    tell_terminal("Compiling seesaw, which takes a few minutes. pip -v shows the progress.")
    configure = ["-S", root, "-B", build, "-DSEESAW_BUILD_PYTHON=ON", "-DSEESAW_BUILD_COMMAND=OFF",
                 "-DSEESAW_BUILD_TESTS=OFF", "-DSEESAW_INSTALL=OFF",
                 f"-DPython_EXECUTABLE={sys.executable}",
                 f"-Dpybind11_DIR={pybind11.get_cmake_dir()}",
                 *([] if shutil.which("make") else ["-GNinja"]),
                 *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    try:
        for arguments in configure, ["--build", build, "--target", "seesaw_python", "-j", jobs]:
            subprocess.run(["cmake", *arguments], check=True)
    except (FileNotFoundError, subprocess.CalledProcessError) as error:
        raise SystemExit(what_to_install(root) or str(error)) from None
    [module] = Path(build, "python", "seesaw_kplex").glob("_core.*.so")
    return module


class CMakeHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.folder = tempfile.TemporaryDirectory(prefix="seesaw-wheel-")
        # Hatchling may infer "manylinux", which would promise that no system library is needed.
        tag = next(tag for tag in packaging.tags.sys_tags() if tag.platform.startswith("linux"))
        platform = tag.platform
        if prebuilt := os.environ.get("SEESAW_PREBUILT"):
            build_data["force_include"][prebuilt] = "seesaw_kplex"
            platform = os.environ.get("SEESAW_WHEEL_PLATFORM", platform)
        else:
            module = compile_module(self.root, self.folder.name)
            if version == "editable":
                shutil.copy(module, Path(self.root, "python", "seesaw_kplex"))
            else:
                build_data["force_include"][str(module)] = f"seesaw_kplex/{module.name}"
        build_data.update(pure_python=False, tag=f"{tag.interpreter}-{tag.abi}-{platform}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
