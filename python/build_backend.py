"""Hatchling's build backend, with the step that lets pip read the metadata without compiling."""

import os
from unittest import mock

# Hatchling hides that step from pip, in case a hook changes the metadata. Ours does not.
with mock.patch.dict(os.environ):
    os.environ.pop("PIP_BUILD_TRACKER", None)
    from hatchling.build import *  # noqa: F401, F403
