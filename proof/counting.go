package proof

import (
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// maxDemand bounds the sum of weight × size over the groups. No load exceeds that sum, and the
// supply is compared with the demand after each load, so int64 cannot overflow.
const maxDemand = 1 << 60

// checkCounting confirms that k = Bound-1 examples a concept cannot serve all the groups.
//
// Two members that teach only from the group's common part clash, so a group of q demands q-1
// examples outside that part. An example's load at a concept is the weight of the groups that
// it would serve there, and a concept supplies at most its k largest loads.
func (s *subclass) checkCounting(cert *Certificate) error {
	demand, total := int64(0), int64(0)
	groupsOf := make([][]int32, len(s.rows))
	for g, group := range cert.Groups {
		q := int64(len(group.Concepts))
		if q < 2 || group.Weight < 0 || group.Weight > (maxDemand-total)/q {
			return fmt.Errorf("group %d needs two concepts and a weight in range", g+1)
		}
		demand, total = demand+group.Weight*(q-1), total+group.Weight*q
		for _, c := range group.Concepts {
			if c < 0 || int(c) >= len(s.rows) || len(groupsOf[c]) > 0 && groupsOf[c][len(groupsOf[c])-1] == int32(g) {
				return fmt.Errorf("group %d names a concept twice, or one that is not listed", g+1)
			}
			groupsOf[c] = append(groupsOf[c], int32(g))
		}
	}

	var supply int64
	loads := make([]int64, len(s.columns))
	own := bitset.New(len(s.columns))
	for c, row := range s.rows {
		if len(groupsOf[c]) == 0 {
			continue // it supplies nothing
		}
		clear(loads)
		for _, g := range groupsOf[c] {
			if err := s.ctx.Err(); err != nil {
				return err
			}
			copy(own, row)
			for _, d := range cert.Groups[g].Concepts {
				own.And(own, s.rows[d])
			}
			own.AndNot(row, own)
			for v := range own.All() {
				loads[v] += cert.Groups[g].Weight
			}
		}
		slices.Sort(loads)
		for _, load := range loads[len(loads)-min(max(cert.Bound-1, 0), len(loads)):] {
			supply = min(supply+load, demand)
		}
	}
	if supply >= demand {
		return fmt.Errorf("%d examples a concept can supply the groups' demand of %d", cert.Bound-1, demand)
	}
	return nil
}
