"""The families of code, of which a program has one or none, and how often each is chosen."""

from ..generator import Family
from .base_cases import effects_before_base_case
from .collection import strides_then_allocation
from .crossing import calls_across
from .endless import endless_loop
from .growth import growing_integers
from .large_frames import large_frames
from .list_loops import list_loops
from .order import ordered_indices
from .shapes import mixed_shapes
from .shifts import shifts
from .temporaries import temporaries
from .wide_products import wide_products

FAMILIES = {family.name: family for family in [
    Family("growth", growing_integers, {"iml": 0.15, "jypa": 0.25, "openj": 0.15}),
    Family("endless", endless_loop,
           {"iml": 0.1, "kideb": 0.12, "jateste": 0.1, "jypa": 0.06, "openj": 0.06},
           may_stop=True, may_not_end=True, is_heavy=True),
    Family("base-cases", effects_before_base_case,
           {"iml": 0.1, "kideb": 0.3, "jateste": 0.12, "jypa": 0.1, "openj": 0.08}, may_stop=True),
    Family("large-frames", large_frames, {"kideb": 0.03, "jateste": 0.06},
           is_heavy=True, excludes_c=True),
    Family("collection", strides_then_allocation, {"kideb": 0.05, "jateste": 0.12, "openj": 0.03},
           is_heavy=True, excludes_c=True),
    Family("order", ordered_indices, {"jateste": 0.2}, may_stop=True, excludes_c=True),
    Family("wide-products", wide_products, {"iml": 0.15}, may_stop=True),
    Family("shifts", shifts, {"kideb": 0.08, "jateste": 0.06}, may_stop=True, excludes_c=True),
    Family("shapes", mixed_shapes, {"openj": 0.2}),
    Family("list-loops", list_loops, {"openj": 0.2}, may_stop=True),
    Family("temporaries", temporaries, {"jateste": 0.06}, excludes_c=True),
    Family("crossing", calls_across, {"jateste": 0.1}, is_cut_in_two=True),
]}
