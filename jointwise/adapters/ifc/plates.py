"""The surface members of the analysis view, thickened into solids."""

import math
from typing import Any

import numpy as np

from jointwise.adapters.ifc.axes import in_space
from jointwise.adapters.ifc.boxes import plan_box
from jointwise.adapters.ifc.context import Context
from jointwise.adapters.ifc.faces import normal_of, swept
from jointwise.adapters.ifc.properties import Description, material_of, material_parts
from jointwise.adapters.ifc.topology import faces_of
from jointwise.model.facts import Facts
from jointwise.model.geometry import unit
from jointwise.model.solids import Solid, SolidRole

_ROLES: tuple[SolidRole, ...] = ("wall", "slab", "footing", "topping")


def plates(member: Any, described: Description, told: str | None, facts: Facts, context: Context) -> list[Solid]:
    """One for each face. `told` is the member's role in the project file; otherwise the slope decides."""
    thickness, solids = _thickness(member) * context.units.length, []
    for face in faces_of(member, context):
        normal = unit(max(map(normal_of, face), key=lambda area: math.hypot(*area)))
        sweep = np.array(normal) * thickness
        shells = (swept(face, in_space(sweep)) - sweep / 2,)
        by_slope: SolidRole = "wall" if abs(normal[2]) < 0.2 else "slab" if abs(normal[2]) > 0.9 else "other"
        role = next((role for role in _ROLES if role == told), by_slope)
        box = plan_box(shells, upright=role != "wall")
        solids.append(Solid(described.source, role, described.type_name, facts, shells, box))
    return solids


def _thickness(member: Any) -> float:
    """Its own, or else that of its thickest layer; the least, if it varies."""
    parts = material_parts(material) if (material := material_of(member)) else ()
    thickness = member.Thickness or next((part.LayerThickness for part in parts if part.is_a("IfcMaterialLayer")), 0.0)
    if not thickness or thickness < 0:
        raise ValueError("it has no thickness")
    return float(min([thickness, *(getattr(member, "SubsequentThickness", None) or ())]))
