"""The ways in which the schemas state a product's material, strength and casting."""

import pytest
from ifc.making import Maker, aggregate, block, column, model_of, notices, portal, properties, single_value, solid_named

from jointwise.adapters.ifc import read
from jointwise.model.project import Project
from jointwise.model.vocabulary.sections import FC, FY, LIGHTWEIGHT, PRECAST


def strength(megapascals):
    return ("CompressiveStrength", "IfcPressureMeasure", float(megapascals))


def facts_of(maker, folder, name="C"):
    return solid_named(model_of(maker, folder), name).facts


def made_of(maker, definition):
    maker.root("IfcRelAssociatesMaterial", RelatedObjects=[column(maker, material=None)], RelatingMaterial=definition)


def test_the_casting_method_is_an_enumeration(tmp_path):
    maker = Maker("IFC4X3")
    method = maker.new("IfcPropertyEnumeratedValue", "CastingMethod", None, [maker.new("IfcLabel", "PRECAST")])
    properties(maker, column(maker), method, name="Pset_ConcreteElementGeneral")
    assert facts_of(maker, tmp_path)[PRECAST]


@pytest.mark.parametrize("order", [1, -1])
def test_a_stated_casting_beats_a_precast_property_set(tmp_path, order):
    maker = Maker()
    post = column(maker)
    sets = [
        ("Pset_Concrete", ("ConstructionMethod", "IfcLabel", "In-Situ")),
        ("Pset_PrecastSlab", ("A", "IfcLabel", "b")),
    ]
    for name, value in sets[::order]:
        properties(maker, post, value, name=name)
    assert PRECAST not in facts_of(maker, tmp_path)


@pytest.mark.parametrize("form", ["integer with a unit", "range", "list", "complex", "modulus"])
def test_other_forms_of_a_strength(tmp_path, form):
    maker = Maker()
    low, high = (maker.new("IfcPressureMeasure", value) for value in (20.0, 40.0))
    megapascal = maker.new("IfcSIUnit", None, "PRESSUREUNIT", "MEGA", "PASCAL")
    (units,) = maker.file.by_type("IfcUnitAssignment")
    modulus = maker.new(
        "IfcDerivedUnit", [maker.new("IfcDerivedUnitElement", megapascal, 1)], "MODULUSOFELASTICITYUNIT"
    )
    units.Units = [*units.Units, modulus]
    forms = {
        "integer with a unit": ("fc", "IfcInteger", 20, megapascal),
        "range": maker.new("IfcPropertyBoundedValue", "fc", None, high, low),
        "list": maker.new("IfcPropertyListValue", "fc", None, [high, low]),
        "complex": maker.new("IfcComplexProperty", "Concrete", None, "Use", [single_value(maker, *strength(20))]),
        "modulus": ("fc", "IfcModulusOfElasticityMeasure", 20.0),
    }
    properties(maker, column(maker), forms[form])
    assert facts_of(maker, tmp_path)[FC] == 20e6


def test_a_set_of_property_sets(tmp_path):
    maker = Maker()
    number = properties(maker, column(maker), strength(20)).RelatingPropertyDefinition.id()
    path = maker.save(tmp_path / "model.ifc")
    text = path.read_text(encoding="ascii").replace(f",#{number});", f",IFCPROPERTYSETDEFINITIONSET((#{number})));")
    path.write_text(text, encoding="ascii")
    assert read(path, Project()).parts[0].facts[FC] == 20e6


def test_a_strength_as_bare_text_is_reported(tmp_path):
    maker = Maker()
    properties(maker, column(maker), ("fc", "IfcLabel", "20"))
    assert "as text that names no strength" in notices(model_of(maker, tmp_path), "warning")


@pytest.mark.parametrize(
    ("measure", "value", "is_light"), [("IfcLabel", "Yes", True), ("IfcInteger", 1, True), ("IfcLabel", "No", False)]
)
def test_lightweight_in_words(tmp_path, measure, value, is_light):
    maker = Maker()
    properties(maker, column(maker), ("Lightweight", measure, value))
    assert (LIGHTWEIGHT in facts_of(maker, tmp_path)) == is_light


def test_a_density_in_ifc2x3(tmp_path):
    maker = Maker("IFC2X3")
    column(maker)
    maker.new("IfcGeneralMaterialProperties", maker.material("Concrete"), MassDensity=1800.0)
    assert facts_of(maker, tmp_path)[LIGHTWEIGHT]


@pytest.mark.parametrize("on_the_set", [False, True])
def test_properties_of_a_profile_or_its_set(tmp_path, on_the_set):
    maker = Maker()
    profile = maker.new("IfcMaterialProfile", None, None, maker.material("Concrete"), maker.rectangle(0.4, 0.4))
    profiles = maker.new("IfcMaterialProfileSet", None, None, [profile])
    maker.new(
        "IfcMaterialProperties", "S", None, [single_value(maker, *strength(20))], profiles if on_the_set else profile
    )
    made_of(maker, maker.new("IfcMaterialProfileSetUsage", profiles))
    assert facts_of(maker, tmp_path)[FC] == 20e6


def test_the_strength_and_density_of_blockwork_are_not_the_concretes(tmp_path):
    maker = Maker()
    stated = [single_value(maker, *strength(60)), single_value(maker, "MassDensity", "IfcMassDensityMeasure", 1800.0)]
    maker.new("IfcMaterialProperties", "S", None, stated, maker.material("Brick"))
    layers = [
        maker.new("IfcMaterialLayer", maker.material(name), size)
        for name, size in (("Brick", 210.0), ("C25/30", 190.0))
    ]
    made_of(maker, maker.new("IfcMaterialLayerSet", layers))
    facts = facts_of(maker, tmp_path)
    assert (facts[FC], facts.get(LIGHTWEIGHT)) == (25e6, None)


def test_of_two_concretes_the_weaker_counts(tmp_path):
    maker = Maker()
    made_of(maker, maker.new("IfcMaterialList", [maker.material("C40/50"), maker.material("C25/30")]))
    assert facts_of(maker, tmp_path)[FC] == 25e6


def test_the_grade_of_the_bars_does_not_displace_the_concretes(tmp_path):
    maker = Maker()
    properties(maker, column(maker), ("StrengthClass", "IfcLabel", "C20/25"), ("SteelGrade", "IfcLabel", "B500B"))
    assert facts_of(maker, tmp_path)[FC] == 20e6


def test_parts_take_from_their_assemblies_only_what_they_lack(tmp_path):
    maker = Maker()
    parts = [
        column(maker, 2 * place, name=name, material=material)
        for place, (name, material) in enumerate(
            [("Bare", None), ("Plain", "Concrete"), ("Own", "C20/25"), ("Post", "Steel")]
        )
    ]
    bar = maker.bars("Bar", 0.02, [[(0, 0, 0), (0, 0, 3)]], material="Steel")
    inner = aggregate(maker, maker.root("IfcElementAssembly", Name="Inner"), *parts, bar)
    unit = aggregate(maker, maker.root("IfcElementAssembly", Name="Unit"), inner)
    labels = {"StrengthClass": "C40/50", "CastUnitType": "Precast", "ReinforcementStrengthClass": "B500B"}
    properties(maker, unit, strength(40), *((name, "IfcLabel", text) for name, text in labels.items()))
    model = model_of(maker, tmp_path)
    found = {solid.source.name: (solid.facts[FC], solid.facts[PRECAST]) for solid in model.parts}
    assert found == {"Bare": (40e6, True), "Plain": (40e6, True), "Own": (20e6, True)}
    assert solid_named(model, "Bare").bars[0].facts[FY] == 500e6


def test_the_insulation_of_a_concrete_wall_is_not_concrete(tmp_path):
    maker = Maker()
    core = block(maker, "IfcBuildingElementPart", "Inner", (0, 0, 0), (4, 0.2, 3), material=None)
    foam = block(
        maker, "IfcBuildingElementPart", "Outer", (0, 0.2, 0), (4, 0.3, 3), material=None, PredefinedType="INSULATION"
    )
    wall = aggregate(maker, maker.root("IfcWall", Name="W"), core, foam)
    maker.root("IfcRelAssociatesMaterial", RelatedObjects=[wall], RelatingMaterial=maker.material("Concrete"))
    assert [solid.source.name for solid in model_of(maker, tmp_path).parts] == ["Inner"]


def test_a_part_is_on_the_level_of_its_assembly(tmp_path):
    maker = portal()
    maker.storey("Car park", 0)
    part = column(maker, 10, name="Part")
    maker.members_of[maker.place] = [aggregate(maker, maker.root("IfcElementAssembly"), part)]
    model = model_of(maker, tmp_path, '[[classify]]\nselect = { level = "Car park" }\nrole = "ignore"')
    assert sorted(solid.source.name for solid in model.parts) == ["B", "C1", "C2"]
