package measure

import (
	"lintel/geom"
	"lintel/model/view"
)

// Lock is the axis along which distances and lengths are taken.
type Lock uint8

// The locks.
const (
	Free Lock = iota
	AlongX
	AlongY
	AlongZ
)

// LockNames are the words for the locks, in their order.
var LockNames = []string{"free", "x", "y", "z"}

var lockSlot = view.Slot[Lock]{Lifetime: view.Lasting}

// LockOf returns a view's lock.
func LockOf(v *view.View) Lock { return lockSlot.Get(v) }

// SetLock locks the measurements that follow.
func SetLock(v *view.View, lock Lock) { lockSlot.Set(v, lock) }

// apply moves each point on to the axis through the one before it.
func (l Lock) apply(points []geom.Vec3) {
	axis := [...]geom.Vec3{AlongX: {X: 1}, AlongY: {Y: 1}, AlongZ: {Z: 1}}[l]
	for i := 1; i < len(points); i++ {
		points[i] = points[i-1].Add(axis.Scale(axis.Dot(points[i].Sub(points[i-1]))))
	}
}
