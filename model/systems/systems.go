// Package systems follows pipes, ducts and cables from element to element through their ports.
package systems

import (
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Flow says on which side of an element another lies.
type Flow int8

// The flows. Each is the negative of its opposite.
const (
	Upstream   Flow = -1
	EitherWay  Flow = 0 // the ports state no direction, or both, or contradict each other
	Downstream Flow = 1
)

// Connection is a port of an element, and what is joined to it.
type Connection struct {
	Port  step.Entity
	Other model.ElementID // NoElement if the port is open. A port that belongs to nothing stands for itself
	Flow  Flow            // where Other lies
}

// HasPorts reports whether a model has anything that can be traced.
func HasPorts(m *model.Model) bool { return m.File.Count(schema.IfcRelConnectsPorts) > 0 }

// ConnectionsOf returns an element's connections, port by port. Those of a port are its own.
func ConnectionsOf(m *model.Model, id model.ElementID) (connections []Connection) {
	for _, port := range portsOf(m, m.Elements[id].Entity) {
		partners := slices.Collect(m.Across(port, schema.IfcRelConnectsPorts, attr.RelatingPort, attr.RelatedPort))
		partners = slices.AppendSeq(partners, m.Across(port, schema.IfcRelConnectsPorts, attr.RelatedPort, attr.RelatingPort))
		if len(partners) == 0 {
			connections = append(connections, Connection{port, model.NoElement, flowAt(port)})
		}

		// Some writers state each connection in both directions.
		for _, partner := range distinct(partners) {
			flow := min(max(flowAt(port)-flowAt(partner), Upstream), Downstream)
			connections = append(connections, Connection{port, m.ElementOf(ownerOf(m, partner)), flow})
		}
	}
	return connections
}

// flowAt returns where whatever is joined to a port lies, as far as that port tells.
func flowAt(port step.Entity) Flow {
	switch direction := port.Get(attr.FlowDirection); {
	case direction.IsEnum("SOURCE"):
		return Downstream
	case direction.IsEnum("SINK"):
		return Upstream
	}
	return EitherWay
}

// portsOf knows both ways to give an element ports: IFC 4 nests them, and IFC 2x3 has a relationship of its own.
func portsOf(m *model.Model, e step.Entity) []step.Entity {
	if e.Is(schema.IfcPort) {
		return []step.Entity{e}
	}

	ports := slices.Collect(m.Across(e, schema.IfcRelConnectsPortToElement, attr.RelatedElement, attr.RelatingPort))
	for _, nested := range nestedPorts(m, e) {
		// A socket may hold a port for each of its conductors.
		ports = append(append(ports, nested), nestedPorts(m, nested)...)
	}
	return distinct(ports)
}

func nestedPorts(m *model.Model, host step.Entity) (ports []step.Entity) {
	for nesting := range m.Referrers(host, schema.IfcRelNests, attr.RelatingObject) {
		ports = slices.AppendSeq(ports, nesting.Links(attr.RelatedObjects))
	}
	return slices.DeleteFunc(ports, func(e step.Entity) bool { return !e.Is(schema.IfcPort) })
}

// ownerOf undoes [portsOf].
func ownerOf(m *model.Model, port step.Entity) step.Entity {
	for owner := range m.Across(port, schema.IfcRelConnectsPortToElement, attr.RelatingPort, attr.RelatedElement) {
		return owner
	}

	for host := range m.Across(port, schema.IfcRelNests, attr.RelatedObjects, attr.RelatingObject) {
		if !host.Is(schema.IfcPort) {
			return host
		}
		for owner := range m.Across(host, schema.IfcRelNests, attr.RelatedObjects, attr.RelatingObject) {
			return owner
		}
	}
	return port
}

func distinct(records []step.Entity) []step.Entity {
	slices.SortFunc(records, func(a, b step.Entity) int { return int(a.Index()) - int(b.Index()) })
	return slices.Compact(records)
}

// Route is what a trace reaches.
type Route struct {
	Elements []model.ElementID // without those from which it started
	Unsure   int               // how many of them, at the end of the list, lie beyond a connection with no direction
	Circular bool              // the flow leads back to the start, so the route ends at terminals and plant
}

// Trace returns all that lies upstream or downstream of some elements or, for EitherWay, all that is
// joined to them. A connection with no direction is followed, as the flow may go that way.
//
// In a closed circuit, such as a heating's, everything is downstream of everything. A trace from one
// element of it therefore goes only as far as the next radiators, boilers and the like.
func Trace(m *model.Model, starts []model.ElementID, flow Flow) Route {
	route := follow(m, starts, flow, func(step.Entity) bool { return false })
	if !route.Circular {
		return route
	}

	route = follow(m, starts, flow, func(e step.Entity) bool {
		return e.Is(schema.IfcFlowTerminal) || e.Is(schema.IfcEnergyConversionDevice)
	})
	route.Circular = true
	return route
}

// follow takes in the elements that ends accepts, but does not go on from them unless they are starts.
func follow(m *model.Model, starts []model.ElementID, flow Flow, ends func(step.Entity) bool) (route Route) {
	reached := make([]bool, len(m.Elements))
	for _, id := range starts {
		reached[id] = true
	}

	queue := slices.Clone(starts)
	spread := func(follows func(from model.ElementID, c Connection) bool) {
		for i := 0; i < len(queue); i++ {
			if i >= len(starts) && ends(m.Elements[queue[i]].Entity) {
				continue
			}

			for _, c := range ConnectionsOf(m, queue[i]) {
				if c.Other != model.NoElement && follows(queue[i], c) && !reached[c.Other] {
					reached[c.Other], queue = true, append(queue, c.Other)
				}
			}
		}
	}

	// The first pass keeps to what the file states, so that the second adds only what is in doubt.
	if flow != EitherWay {
		spread(func(from model.ElementID, c Connection) bool {
			returns := len(starts) == 1 && c.Other == starts[0] && from != starts[0]
			route.Circular = route.Circular || returns && c.Flow == flow
			return c.Flow == flow
		})
	}

	sure := len(queue)
	spread(func(_ model.ElementID, c Connection) bool { return flow == EitherWay || c.Flow != -flow })

	route.Elements = queue[len(starts):]
	if flow != EitherWay {
		route.Unsure = len(queue) - sure
	}
	return route
}
