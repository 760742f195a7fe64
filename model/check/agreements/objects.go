package agreements

import (
	"cmp"
	"fmt"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func objectRules() []rule {
	return []rule{{
		code: "GRP001", name: "GroupsAcyclic", in: inAll, run: findGroupCycles,
		demand: "No group is a member of itself, directly or through other groups",
		why:    "A program that lists the members of such a group never comes to an end.",
	}, {
		code: "OJT001", name: "PredefinedTypeStated", in: from4,
		run:    together(each(objectStatesKind, schema.IfcObject), each(typeStatesKind, schema.IfcTypeObject)),
		demand: "What is USERDEFINED says what it is. An object leaves its `PredefinedType` unset if its type has one other than NOTDEFINED",
		why:    "Schedules and filters sort by the predefined type, and need one answer for each object.",
	}, {
		code: "BLT001", name: "DoorOperation", in: from4,
		run:    each(statesOnce(schema.IfcDoorType, attr.OperationType, attr.UserDefinedOperationType), schema.IfcDoor, schema.IfcDoorType),
		demand: "`UserDefinedOperationType` comes only with the `OperationType` USERDEFINED. A door with an IfcDoorType leaves the operation to that",
		why:    "Two statements of how a door opens can disagree, and programs differ in which they draw.",
	}, {
		code: "BLT002", name: "WindowPartitioning", in: from4,
		run:    each(statesOnce(schema.IfcWindowType, attr.PartitioningType, attr.UserDefinedPartitioningType), schema.IfcWindow, schema.IfcWindowType),
		demand: "The same for a window's `PartitioningType`",
		why:    "Two statements of how a window is divided can disagree, and programs differ in which they show.",
	}, {
		code: "BLT003", name: "StairParts", in: inAll, warning: true, run: each(hasOnlyStairParts, schema.IfcStair),
		demand: "The parts of a stair are flights, slabs and railings",
		why:    "Programs that rebuild a stair know only these parts, and may drop any other.",
	}}
}

// findGroupCycles searches depth first, and reports a group once if a chain of members leads back to it.
func findGroupCycles(s *subject, report reporter) {
	const open, reported, done = 1, 2, 3
	states := map[step.Entity]int{}

	var enter func(group step.Entity)
	enter = func(group step.Entity) {
		states[group] = open

		for outer := range s.model.Across(group, schema.IfcRelAssignsToGroup, attr.RelatedObjects, attr.RelatingGroup) {
			switch states[outer] {
			case 0:
				enter(outer)
			case open:
				states[outer] = reported
				report(outer, cycleMessage(outer, group))
			}
		}

		states[group] = done
	}

	for _, group := range s.file.All(schema.IfcGroup) {
		if states[group] == 0 {
			enter(group)
		}
	}
}

func cycleMessage(group, member step.Entity) string {
	if group == member {
		return "it is a member of itself"
	}

	return fmt.Sprintf("it is a member of itself, through %s", member)
}

// userDefinedName returns what an object or type is, if its PredefinedType is USERDEFINED.
func userDefinedName(e step.Entity) string {
	return cmp.Or(e.Text(attr.ObjectType), e.Text(attr.ElementType), e.Text(attr.ProcessType), e.Text(attr.ResourceType))
}

func objectStatesKind(w *worker, e step.Entity) string {
	own := e.Get(attr.PredefinedType)
	if own.Null() {
		return ""
	}

	objectType := w.typeOf(e)
	if !objectType.Valid() && own.IsEnum("USERDEFINED") && userDefinedName(e) == "" {
		return "it is USERDEFINED, but has no ObjectType"
	}

	if inherited := objectType.Enum(attr.PredefinedType); inherited != "" && inherited != "NOTDEFINED" {
		return fmt.Sprintf("it has the PredefinedType %s, though its type #%d gives %s", own.Enum(), objectType.ID(), inherited)
	}

	return ""
}

func typeStatesKind(_ *worker, e step.Entity) string {
	if !e.Get(attr.PredefinedType).IsEnum("USERDEFINED") || userDefinedName(e) != "" {
		return ""
	}

	switch {
	case e.Is(schema.IfcTypeProcess):
		return "it is USERDEFINED, but has no ProcessType"
	case e.Is(schema.IfcTypeResource):
		return "it is USERDEFINED, but has no ResourceType"
	}

	return "it is USERDEFINED, but has no ElementType"
}

// statesOnce returns the test for an enumeration that has a text beside it for the value USERDEFINED.
func statesOnce(typeClass schema.Class, enumeration, text attr.Key) test {
	return func(w *worker, e step.Entity) string {
		objectType := w.typeOf(e)
		if objectType.Is(typeClass) && e.Has(enumeration) {
			return fmt.Sprintf("it sets %s, which is for its type #%d to give", enumeration, objectType.ID())
		}

		if !objectType.Valid() && e.Has(text) && !e.Get(enumeration).IsEnum("USERDEFINED") {
			return fmt.Sprintf("it has a %s, though its %s is %s", text, enumeration, cmp.Or(e.Enum(enumeration), "unset"))
		}

		return ""
	}
}

func hasOnlyStairParts(w *worker, e step.Entity) string {
	if other := firstOther(w.partsOf(e), schema.IfcStairFlight, schema.IfcSlab, schema.IfcRailing); other.Valid() {
		return fmt.Sprintf("its part %s is not a flight, slab or railing", other)
	}

	return ""
}
