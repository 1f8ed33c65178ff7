"""Has CMake compile the library and the extension module when pip builds a wheel."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import packaging.tags
import pybind11
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

NEEDS = ("Building seesaw needs CMake, a C++20 compiler, and the headers of Python, oneTBB, Eigen, "
         "libarchive, Expat and zlib. docs/python.md has the command that installs them.")


def cmake(*arguments: str) -> None:
    try:
        subprocess.run(["cmake", *arguments], check=True)
    except (FileNotFoundError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"{error}\n{NEEDS}") from None


class CMakeHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.folder = tempfile.TemporaryDirectory(prefix="seesaw-wheel-")
        build = self.folder.name
        cmake("-S", self.root, "-B", build, "-DSEESAW_BUILD_PYTHON=ON",
              "-DSEESAW_BUILD_COMMAND=OFF", "-DSEESAW_BUILD_TESTS=OFF", "-DSEESAW_INSTALL=OFF",
              f"-DPython_EXECUTABLE={sys.executable}", f"-Dpybind11_DIR={pybind11.get_cmake_dir()}",
              *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        cmake("--build", build, "--target", "seesaw_python", "--parallel", jobs)

        [module] = Path(build, "python", "seesaw_kplex").glob("_core.*.so")
        if version == "editable":
            shutil.copy(module, Path(self.root, "python", "seesaw_kplex"))
        else:
            build_data["force_include"][str(module)] = f"seesaw_kplex/{module.name}"
        # Hatchling may infer "manylinux", which would promise that no system library is needed.
        tag = next(tag for tag in packaging.tags.sys_tags() if tag.platform.startswith("linux"))
        build_data.update(pure_python=False, tag=str(tag))

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
