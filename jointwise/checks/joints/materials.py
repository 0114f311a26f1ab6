"""The limits on the materials of a special frame's joint, where no member's check speaks for them."""

from contextlib import suppress

from jointwise.checks.calc import Calc
from jointwise.checks.framing import distinct, is_special_joint, review_concrete, review_steel
from jointwise.checks.joints.strength import joint_concrete, joint_is_lightweight, joint_sections
from jointwise.checks.shapes import is_lightweight
from jointwise.model.facts import Missing
from jointwise.model.joints import Joint
from jointwise.model.vocabulary.detailing import FLOOR_FC
from jointwise.model.vocabulary.joints import COLUMN_BELOW, JOINT_FC, JOINT_LIGHTWEIGHT
from jointwise.model.vocabulary.sections import BOTTOM, COLUMN_BARS, FC, TOP


def review_joint_materials(calc: Calc, joint: Joint) -> None:
    """A stand-alone joint's sections, and concrete given for any joint. The strength checks ask for what is absent."""
    if not is_special_joint(calc, joint):
        return
    is_standalone = COLUMN_BELOW in joint.facts
    for section in distinct(joint_sections(joint)) if is_standalone else ():
        with suppress(Missing):
            review_concrete(calc, section[FC], is_lightweight(section))
        with suppress(Missing):
            review_steel(calc, section, *(key for key in (TOP, BOTTOM, COLUMN_BARS) if key in section))
    if joint.facts.foremost(JOINT_FC, JOINT_LIGHTWEIGHT, FLOOR_FC):
        with suppress(Missing):
            review_concrete(calc, joint_concrete(calc.aside(), joint).value, joint_is_lightweight(joint))
