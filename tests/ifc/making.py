"""Small real IFC files for tests, from the example's own maker."""

import runpy

from support import EXAMPLES, write

from jointwise.adapters.ifc import read
from jointwise.adapters.project_file import read_project
from jointwise.model.project import Project

_SCRIPT = runpy.run_path(str(EXAMPLES / "makers" / "ifc_frame.py"))
Maker, example_frame, hoop, spaced = (_SCRIPT[name] for name in ("Maker", "frame", "hoop", "spaced"))
X, Y, Z = (_SCRIPT[name] for name in "XYZ")


def column(maker, x=0.0, y=0.0, bottom=0.0, top=3.0, size=(0.4, 0.4), name="C", **more):
    return maker.prism("IfcColumn", name, (x, y, bottom), (x, y, top), size, **more)


def beam(maker, first=0.2, last=4.8, y=0.0, top=3.0, size=(0.3, 0.5), name="B", **more):
    """Along X."""
    height = top - size[1] / 2
    return maker.prism("IfcBeam", name, (first, y, height), (last, y, height), size, **more)


def block(maker, ifc_class, name, low, high, **more):
    x, y = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2
    size = (high[0] - low[0], high[1] - low[1])
    return maker.prism(ifc_class, name, (x, y, low[2]), (x, y, high[2]), size, **more)


def outline(maker, points):
    return maker.new("IfcArbitraryClosedProfileDef", "AREA", None, maker.polyline([*points, points[0]]))


def portal(maker=None, **of_beam):
    """Two 400 columns 5 m apart and 3 m high, with a 300 by 500 beam from face to face."""
    maker = maker or Maker()
    column(maker, 0, name="C1")
    column(maker, 5, name="C2")
    beam(maker, **of_beam)
    return maker


def model_of(maker, folder, project=""):
    return read(maker.save(folder / "model.ifc"), read_project(write(folder, project)) if project else Project())


def of_role(model, role):
    return [segment for segment in model.segments if segment.role == role]


def joints(model):
    """The positions of the nodes where a column and a beam that is cast with it meet."""
    cast = {node for s in of_role(model, "beam") for node, bears in zip(s.nodes, s.bears, strict=True) if not bears}
    nodes = cast & {node for segment in of_role(model, "column") for node in segment.nodes}
    return sorted(tuple(round(value, 3) for value in model.nodes[node].position) for node in nodes)


def notices(model, kind):
    return "\n".join(f"{n.text}: {', '.join(n.items)}" for n in model.notices if n.kind == kind)


def properties(maker, owner, *listed, name="Properties"):
    """Each is a property, or the (name, measure, value) of a single value."""
    made = [single_value(maker, *one) if isinstance(one, tuple) else one for one in listed]
    own = maker.root("IfcPropertySet", Name=name, HasProperties=made)
    return maker.root("IfcRelDefinesByProperties", RelatedObjects=[owner], RelatingPropertyDefinition=own)


def single_value(maker, name, measure, value, unit=None):
    return maker.new("IfcPropertySingleValue", name, None, maker.new(measure, value), unit)


def aggregate(maker, whole, *parts):
    maker.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)
    return whole


def solid_named(model, name):
    (solid,) = (solid for solid in model.parts if solid.source.name == name)
    return solid
