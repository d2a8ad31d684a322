package sequences

// Progress counts the photos that one step of a build has been through.
type Progress struct {
	Step        string
	Done, Total int
}

// progressInterval, in photos, keeps a build that is over at once from reporting.
const progressInterval = 100_000

func (b *builder) begin(step string, photos int) { b.progress = Progress{Step: step, Total: photos} }

func (b *builder) advance(photos int) {
	before := b.progress.Done
	b.progress.Done += photos
	if b.Watch != nil && b.progress.Done/progressInterval > before/progressInterval {
		b.Watch(b.progress)
	}
}
