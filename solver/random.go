package solver

import (
	"math"
	"math/bits"
)

// dice is a SplitMix64 generator. It is spelled out here so that a Go upgrade
// cannot change an allocation, and so that the searches can inline it.
type dice uint64

func scramble(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

func (d *dice) next() uint64 {
	*d += 0x9e3779b97f4a7c15
	return scramble(uint64(*d))
}

// below returns a number from 0 to n-1.
func (d *dice) below(n int) int {
	high, _ := bits.Mul64(d.next(), uint64(n))
	return int(high)
}

func (d *dice) percent(chance int) bool { return d.below(100) < chance }

// exponential draws from the exponential distribution with the given mean.
func (d *dice) exponential(mean int64) int64 {
	return mean * exponentialQuantiles[d.below(len(exponentialQuantiles))] >> 8
}

// exponentialQuantiles is in 256ths. Whole numbers make every processor take
// the same decisions.
var exponentialQuantiles = func() (table [4096]int64) {
	for i := range table {
		table[i] = int64(-256 * math.Log((float64(i)+0.5)/float64(len(table))))
	}
	return table
}()
