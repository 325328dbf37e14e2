package concept

import (
	"encoding/json"
	"errors"
	"fmt"
)

// A Name is a concept as users and files know it: the ball with this Center and Radius when
// Concept is empty, and otherwise the set called Concept.
type Name struct {
	Center  string
	Radius  int
	Concept string
}

// String returns a set's name, or "B(center, radius)" for a ball.
func (n Name) String() string {
	if n.Concept != "" {
		return n.Concept
	}
	return fmt.Sprintf("B(%s, %d)", n.Center, n.Radius)
}

type nameJSON struct {
	Center  *string `json:"center,omitempty"`
	Radius  *int    `json:"radius,omitempty"`
	Concept string  `json:"concept,omitempty"`
}

// MarshalJSON writes {"center", "radius"} for a ball and {"concept"} for a set.
func (n Name) MarshalJSON() ([]byte, error) {
	if n.Concept != "" {
		return json.Marshal(nameJSON{Concept: n.Concept})
	}
	return json.Marshal(nameJSON{Center: &n.Center, Radius: &n.Radius})
}

// UnmarshalJSON reads what MarshalJSON writes.
func (n *Name) UnmarshalJSON(data []byte) error {
	var raw nameJSON
	if err := json.Unmarshal(data, &raw); err != nil {
		return err
	}
	switch {
	case raw.Concept != "" && raw.Center == nil && raw.Radius == nil:
		*n = Name{Concept: raw.Concept}
	case raw.Concept == "" && raw.Center != nil && raw.Radius != nil:
		*n = Name{Center: *raw.Center, Radius: *raw.Radius}
	default:
		return errors.New(`a concept needs either "concept" or both "center" and "radius"`)
	}
	return nil
}

// Name returns the name of a concept.
func (c *Class) Name(id ID) Name {
	if c.graph == nil {
		return Name{Concept: c.sets[id.Index].Name}
	}
	return Name{Center: c.graph.Name(id.Index), Radius: int(id.Radius)}
}

// Lookup returns the ID with the given name, or an error that says why the class has none.
func (c *Class) Lookup(name Name) (ID, error) {
	if c.graph == nil {
		index, ok := c.setNames.Find(name.Concept)
		if !ok {
			return ID{}, fmt.Errorf("the class has no concept named %q", name)
		}
		return ID{Index: index}, nil
	}
	if name.Concept != "" {
		return ID{}, fmt.Errorf("%q is not a ball: it has no centre and radius", name)
	}
	center, ok := c.graph.Vertex(name.Center)
	if !ok {
		return ID{}, fmt.Errorf("the graph has no vertex named %q", name.Center)
	}
	id := ID{center, int32(name.Radius)}
	if name.Radius < c.minRadius || name.Radius > c.maxRadius || c.listed != nil && !c.listedSet()[id] {
		return ID{}, fmt.Errorf("the ball %q is not among the chosen balls", name)
	}
	return id, nil
}
