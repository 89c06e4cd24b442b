package scenes_test

import (
	"fmt"
	"log"

	"tessview/patch"
	"tessview/scenes"
)

func ExampleOpen() {
	scene, err := scenes.Open("teapot")
	if err != nil {
		log.Fatal(err)
	}
	model := scene.Model()
	fmt.Printf("%d patches, area %.3f\n", len(model.Patches), model.Area())
	// Output: 32 patches, area 52.883
}

// The parts of a STEP or IGES file are walked in the same way.
func Example_instances() {
	scene, err := scenes.Open("assembly")
	if err != nil {
		log.Fatal(err)
	}
	seen := map[int]bool{}
	var walk func(instances []patch.Instance, indent string)
	walk = func(instances []patch.Instance, indent string) {
		for _, instance := range instances {
			if !seen[instance.Part] {
				seen[instance.Part] = true
				fmt.Printf("%s%s: %d surfaces, at x = %.0f\n", indent, instance.Name, len(instance.Surfaces), instance.Place[12])
				walk(instance.Children, indent+"  ")
			}
		}
	}
	walk(scene.Instances(), "")
	// Output:
	// coupling: 0 surfaces, at x = 0
	//   half: 0 surfaces, at x = 16
	//     flange: 16 surfaces, at x = 16
	//     shaft: 5 surfaces, at x = 20
	//   fastener: 0 surfaces, at x = 0
	//     bolt: 13 surfaces, at x = 33
	//     washer: 4 surfaces, at x = -35
	//     nut: 11 surfaces, at x = -50
}
