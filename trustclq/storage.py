"""Where downloads and compiled kernels are kept."""

import os
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    """Return the folder named by ``TRUSTCLQ_CACHE``, or else the user's cache. It may not exist."""
    return Path(os.environ.get("TRUSTCLQ_CACHE") or platformdirs.user_cache_dir("trustclq"))
