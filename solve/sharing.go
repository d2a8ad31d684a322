package solve

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage1"
)

// batch is searches that differ at most in budget, start and date. It is searched once, with the longest budget and
// with each POI open whenever it is for any of them. Only a proof is handed on, so a proven front is the one
// that the tourist would have alone. Those whom it does not settle go into smaller batches.
type batch struct {
	// members are in order of their clocks, and then from the longest budget.
	members []member
	// wider is the front of the batch that they came from, or the last complete one.
	wider    stage1.Front
	instance *stage1.Instance
	front    stage1.Front
}

type member struct {
	*search
	// clock is equal for those whose instances differ in budget alone.
	clock string
}

const (
	// Widened hours are worth a search for fewestWidened clocks. Its proof spares so many others that it gets more labels.
	fewestWidened, widenedEffort = 8, 8
	mostWidenedLabels            = 8_000_000
)

// searchAll goes in rounds. In each, every batch has a front before any time goes into the hard ones.
func (f *Fronts) searchAll(ctx context.Context, distinct []*search) {
	var reporting sync.Mutex
	done, late := 0, tooLate(ctx, f.options)
	report := func(searches int) {
		reporting.Lock()
		defer reporting.Unlock()
		if done += searches; f.options.Progress != nil && searches > 0 {
			f.options.Progress(done, len(distinct))
		}
	}
	batches, conflicts := f.firstBatches(distinct)
	for report(conflicts); len(batches) > 0; {
		slices.SortStableFunc(batches, func(a, b *batch) int { return cmp.Compare(a.seconds(), b.seconds()) })
		parallel.Each(f.options.Workers, len(batches), func(i int) { f.sketch(ctx, batches[i], late()) })
		if f.options.TimeLimit == 0 {
			slices.Reverse(batches) // so that no core is left with a long one at the end
		}
		next := make([][]*batch, len(batches))
		parallel.Each(f.options.Workers, len(batches), func(i int) {
			b := batches[i]
			left := f.finish(ctx, b, f.coresEach(len(batches)))
			report(len(b.members) - len(left))
			next[i] = b.split(left, ctx.Err() != nil)
		})
		batches = slices.Concat(next...)
	}
}

// firstBatches leaves out, and counts, the searches whose rules conflict.
func (f *Fronts) firstBatches(distinct []*search) (batches []*batch, conflicts int) {
	var kins [][]member
	numbers := map[string]int{}
	for _, s := range distinct {
		if f.poll.Check(); s.trip != nil {
			batches = append(batches, &batch{members: []member{{search: s}}})
			continue
		}
		if s.obstacle, s.full = f.conflict(s, s.tourist); s.obstacle != "" {
			s.Complete, conflicts = f.options.Dominance == Exact, conflicts+1
			continue
		}
		kin, clock := f.kinOf(s)
		number, known := numbers[kin]
		if !known {
			number, numbers[kin], kins = len(kins), len(kins), append(kins, nil)
		}
		kins[number] = append(kins[number], member{s, clock})
	}
	for _, members := range kins {
		f.poll.Check()
		slices.SortFunc(members, func(a, b member) int {
			return cmp.Or(cmp.Compare(a.clock, b.clock), cmp.Compare(b.tourist.Budget, a.tourist.Budget))
		})
		batches = append(batches, batchesOf(members, stage1.Front{})...)
	}
	return batches, conflicts
}

// kinOf is equal for searches that may share a batch. It keeps every field that is not known to be harmless.
func (f *Fronts) kinOf(s *search) (kin, clock string) {
	t := s.tourist
	// What is waived depends on the budget and the start, and so does how timed legs are taken.
	alone := f.model.Waivable(t) != nil || f.model.HasTimedLegs(t)
	if t.Party, t.Lang, t.LatestStart = 0, "", nil; f.model.FollowsClock(t) {
		clock = fmt.Sprintf("%s %05d %s", t.Date, *t.Start, t.Holidays)
	}
	if f.options.Dominance == Exact && f.options.Model != Learned && !alone {
		t.Budget = 0
	}
	if clock == "" || f.options.Dominance == Exact && t.Break == nil && !alone {
		t.Start, t.Date, t.Holidays = nil, "", nil
	}
	wishes, _ := json.Marshal(t) // a resolved tourist has no NaN
	return fmt.Sprint(clock == "", string(wishes)), clock
}

// batchesOf keeps members together if they have enough clocks to be worth widening, and else parts them by clock.
func batchesOf(members []member, wider stage1.Front) []*batch {
	batches := runsOf(members, wider, func(a, b member) bool { return a.clock == b.clock })
	if len(batches) >= fewestWidened {
		return []*batch{{members: members, wider: wider}}
	}
	return batches
}

func runsOf(members []member, wider stage1.Front, alike func(a, b member) bool) (batches []*batch) {
	from := 0
	for to := 1; to <= len(members); to++ {
		if to == len(members) || !alike(members[from], members[to]) {
			batches, from = append(batches, &batch{members: members[from:to], wider: wider}), to
		}
	}
	return batches
}

func sameInstance(a, b member) bool {
	return a.clock == b.clock && a.tourist.Budget == b.tourist.Budget
}

// split makes the next batches. After a proof, hours are in the way, and each half of the clocks has narrower
// ones. Without one, the budget is: the longest quarter are searched each alone, and the rest try again.
func (b *batch) split(left []member, stopped bool) []*batch {
	wider := b.front
	if b.wider.Complete && !wider.Complete {
		wider = b.wider
	}
	if stopped || len(left) == 0 {
		return runsOf(left, wider, sameInstance)
	}
	if b.front.Complete {
		return slices.Concat(batchesOf(left[:len(left)/2], wider), batchesOf(left[len(left)/2:], wider))
	}
	budgets := make([]int, len(left))
	for i, m := range left {
		budgets[i] = m.tourist.Budget
	}
	slices.Sort(budgets)
	long := func(m member) bool { return m.tourist.Budget >= budgets[len(budgets)*3/4] }
	shorter := slices.DeleteFunc(slices.Clone(left), long)
	longest := slices.DeleteFunc(left, func(m member) bool { return !long(m) })
	return slices.Concat(runsOf(longest, wider, sameInstance), batchesOf(shorter, wider))
}

func (b *batch) widened() bool { return b.members[0].clock != b.members[len(b.members)-1].clock }

// seconds orders batches by how long they are likely to take.
func (b *batch) seconds() int {
	t := &b.members[0].tourist
	if b.widened() {
		return t.Budget * len(b.members)
	}
	return t.Budget * max(1, t.Days)
}

func (f *Fronts) instanceFor(b *batch) *stage1.Instance {
	if b.instance != nil {
		return b.instance
	}
	in := f.model.Instance(b.members[0].tourist, f.options.scoring())
	for i, m := range b.members[1:] {
		if m.clock != b.members[i].clock {
			f.poll.Check()
			stage1.Widen(in, f.model.Instance(m.tourist, f.options.scoring()))
		}
	}
	if f.keepsInstances {
		b.instance = in
	}
	return in
}

func (f *Fronts) sketch(ctx context.Context, b *batch, late bool) {
	if f.poll.Check(); b.members[0].trip != nil {
		return
	}
	in := f.instanceFor(b)
	if late {
		if b.front = stage1.Attained(in, b.wider); len(b.front.Itineraries) == 0 {
			b.front = greedyFront(in)
		}
		if len(b.front.Itineraries) > 0 {
			return
		}
	}
	if f.options.Dominance == Published {
		b.front = stage1.Published(ctx, in)
	} else {
		b.front = stage1.Sketch(ctx, in, f.options.LabelCap)
	}
}

// finish ends a batch's search, and lists the members whom it does not settle.
func (f *Fronts) finish(ctx context.Context, b *batch, workers int) (left []member) {
	first := b.members[0]
	if f.poll.Check(); first.trip != nil {
		f.planTrip(ctx, first.trip, workers)
		for _, day := range first.trip.days {
			f.drop(day)
		}
		return nil
	}
	in, labelCap := f.instanceFor(b), f.options.LabelCap
	if b.widened() {
		labelCap = max(labelCap, min(labelCap*min(widenedEffort, len(b.members)/fewestWidened), mostWidenedLabels))
	}
	if f.options.Dominance == Exact && (ctx.Err() == nil || len(b.front.Itineraries) == 0) {
		b.front = stage1.RefineUnder(ctx, in, b.front, b.wider, labelCap, workers)
	}
	if b.widened() {
		return f.handOnAttained(ctx, b)
	}
	return f.handOnStarts(ctx, b, in)
}

// handOnAttained settles the members who, within their own hours, are as quick as the batch's front.
func (f *Fronts) handOnAttained(ctx context.Context, b *batch) (left []member) {
	for _, m := range b.members {
		f.poll.Check()
		own := f.model.Instance(m.tourist, f.options.scoring())
		if front := stage1.Attained(own, b.front); front.Complete {
			f.settle(ctx, m.search, own, stage1.Oriented(own, front, m.turned()))
		} else {
			left = append(left, m)
		}
	}
	return left
}

// handOnStarts gives members of one clock each the start of the batch's front, whose memory they share.
func (f *Fronts) handOnStarts(ctx context.Context, b *batch, in *stage1.Instance) (left []member) {
	type version struct {
		front stage1.Front
		named func() []Itinerary
	}
	versions := map[bool]version{}
	for _, m := range b.members {
		if f.poll.Check(); !b.front.Complete && !sameInstance(m, b.members[0]) {
			left = append(left, m)
			continue
		}
		v, made := versions[m.turned()]
		if !made {
			front := stage1.Oriented(in, b.front, m.turned())
			v = version{front, sync.OnceValue(func() []Itinerary { return f.name(front.Itineraries) })}
			versions[m.turned()] = v
		}
		own := *in
		own.Budget, m.named = m.tourist.Budget, v.named
		f.settle(ctx, m.search, &own, stage1.Within(v.front, own.Budget))
	}
	return left
}

// turned sends those who start in odd minutes the other way round, where that is as quick.
func (m member) turned() bool { return m.start()/60%2 == 1 }
