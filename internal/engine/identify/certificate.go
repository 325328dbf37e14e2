package identify

import (
	"context"
	"errors"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/members"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/proof"
)

// identifying returns the certificate for a proof whose elements are the class's, and whose sets are rivals.
func identifying(
	class *concept.Class, id concept.ID, holds bitset.Set, bound int, found *hitting.Proof, rival func(set int32) concept.ID,
) *proof.Certificate {
	cert := &proof.Certificate{Kind: proof.Identifying, Bound: bound}
	sets := found.WriteInto(cert, func(v int32) proof.Example {
		return proof.Example{Element: class.ElementName(v), Negative: !holds.Has(v)}
	})
	cert.Concepts = append(make([]concept.Name, 0, len(sets)+1), class.Name(id))
	for _, set := range sets {
		cert.Concepts = append(cert.Concepts, class.Name(rival(set)))
	}
	return cert
}

// certifyingWork, a minute or so, ends a search whose proof has grown too large to keep.
const certifyingWork work.Units = 1 << 36

// Certify returns a checked certificate that a concept needs so many facts of both signs to exclude the given rivals,
// as a search without proofs has found. It returns nil if the context ends first, or the proof is too large.
func Certify(
	ctx context.Context, class *concept.Class, id concept.ID, rivals []concept.ID, bound int, memoryLimit int64,
) (*proof.Certificate, error) {
	n := class.Elements()
	if memory.Admit(matrixCopies*float64(len(rivals))*float64(n)/8, memoryLimit) != nil {
		return nil, nil
	}
	var lister members.Lister
	fill := func(row bitset.Set, id concept.ID) bitset.Set {
		clear(row)
		for _, v := range lister.Of(class, id) {
			row.Add(v)
		}
		return row
	}
	own, problem := fill(bitset.New(n), id), hitting.NewProblem(n)
	for _, rival := range rivals {
		difference := fill(problem.Add(), rival)
		difference.Xor(difference, own)
	}
	verdict, _, found := problem.Prove(ctx, bound-1, certifyingWork)
	switch verdict {
	case hitting.GaveUp:
		return nil, nil
	case hitting.Found:
		return nil, errors.New("internal error: fewer examples do than a search has found")
	}
	cert := identifying(class, id, own, bound, found, func(set int32) concept.ID { return rivals[set] })
	err := proof.CheckIdentifying(ctx, class, nil, true, cert)
	if err != nil && ctx.Err() != nil {
		return nil, nil
	}
	return cert, err
}
