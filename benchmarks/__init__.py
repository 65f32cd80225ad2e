"""Speed, as ratios measured side by side in one run. See docs/performance.md."""

import os

os.environ.setdefault("NUMBA_FUNCTION_CACHE_SIZE", "0")  # with its disk cache on, fluids.numba needs IPython
