package viewer

// background runs slow work off the viewer's goroutine. Work returns what is then to be done on that goroutine.
type background struct {
	// news and done are nil if work is done at once.
	news chan struct{}
	done chan func()
}

// job is one kind of work, of which only the newest request matters.
type job struct {
	running bool
	waiting func() (finish func())
}

// mostJobs is at least the number of a viewer's jobs, so that none waits to report.
const mostJobs = 8

func newBackground() background {
	return background{make(chan struct{}, 1), make(chan func(), mostJobs)}
}

// start does some work once the job's last has ended. That one's result is dropped.
func (b *background) start(j *job, work func() (finish func())) {
	switch {
	case b.done == nil:
		work()()
	case j.running:
		j.waiting = work
	default:
		j.running = true
		go func() {
			finish := work()
			b.done <- func() {
				next := j.waiting
				j.running, j.waiting = false, nil
				if next != nil {
					b.start(j, next)
				} else {
					finish()
				}
			}
			nudge(b.news)
		}()
	}
}

// nudge puts a value in a channel, unless it is full.
func nudge(news chan<- struct{}) {
	select {
	case news <- struct{}{}:
	default:
	}
}

// News delivers a value when there is work for [Viewer.Collect]. Any goroutine may wait on it.
func (v *Viewer) News() <-chan struct{} { return v.background.news }

// Collect takes in what was worked out in the background.
func (v *Viewer) Collect() {
	for {
		select {
		case finish := <-v.background.done:
			finish()
		default:
			return
		}
	}
}
