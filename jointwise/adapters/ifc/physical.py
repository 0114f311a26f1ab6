"""Reads the physical view: the frame that its solids make, and the solids themselves."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from jointwise.adapters.ifc.bars import read_bars
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.frame import Frame
from jointwise.adapters.ifc.products import Products
from jointwise.adapters.ifc.properties import label_of
from jointwise.adapters.ifc.segments import segments_of
from jointwise.model.structure import Model
from jointwise.model.wording import counted


def read_physical(context: Context, products: Products, progress: Callable[[str], None]) -> Model:
    progress("Reading bars")
    bars = read_bars(context)
    products.adopt_slabs(bars)
    progress("Finding contacts")
    frame = Frame(context, [*products.concrete, *products.on_concrete, *products.steel_beams])
    bars_in = {solid: bars.within(solid) for solid in products.concrete}
    segments = segments_of(frame.pieces, bars, bars_in, context)

    housed = {bar for found in bars_in.values() for bar in found}
    if bars.bars:
        context.note("read", counted(len(bars.bars), "reinforcing bar"))
    if loose := Counter(bar.source for bar in bars.bars if bar not in housed):
        text = f"{counted(loose.total(), 'bar')} {'lies' if loose.total() == 1 else 'lie'} in no concrete that was read"
        context.note("left-out", text, *map(label_of, loose))
    solids = [replace(solid, bars=found, bars_in_doubt=bars.is_in_doubt(solid)) for solid, found in bars_in.items()]
    return Model(frame.nodes, tuple(segments), (*solids, *products.on_concrete))
