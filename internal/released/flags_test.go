package released

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	commandLine = regexp.MustCompile(`(?m)^  (\w+) `)
	// flagLine finds the shorthand, the name, the placeholder and the default in a line of the help.
	flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  .*?(?:\(default ([^)]+)\))?$`)
)

// commandFacts describes a command as its help does, and then its subcommands.
func commandFacts(t *testing.T, command ...string) []string {
	help := output(t, slices.Concat(command, []string{"--help"})...)
	name := strings.Join(slices.Concat([]string{"tessview"}, command), " ")
	facts := []string{name + " is a command"}

	_, flags, _ := strings.Cut(help, "\nFlags:\n")
	for _, match := range flagLine.FindAllStringSubmatch(flags, -1) {
		short, long, placeholder, initial := match[1], match[2], match[3], match[4]
		if short != "" {
			facts = append(facts, fmt.Sprintf("%s %s is also %s", name, long, short))
		}
		if placeholder == "" {
			facts = append(facts, fmt.Sprintf("%s %s is a switch, by default %s", name, long, cmp.Or(initial, "false")))
		} else {
			facts = append(facts, fmt.Sprintf("%s %s takes a value, by default %s", name, long, cmp.Or(initial, "unset")))
		}
	}

	_, commands, _ := strings.Cut(help, "\nAvailable Commands:\n")
	commands, _, _ = strings.Cut(commands, "\n\n")
	for _, match := range commandLine.FindAllStringSubmatch(commands, -1) {
		facts = append(facts, commandFacts(t, slices.Concat(command, match[1:])...)...)
	}
	return facts
}

func TestCommandsAndFlags(t *testing.T) { holdTo(t, "flags.txt", commandFacts(t)) }

// A flag's value is checked as it is read, so --help can stand in for the command's work.
func TestFlagsTakeTheirForms(t *testing.T) {
	for _, line := range linesOf(t, "forms.txt") {
		t.Run(line, func(t *testing.T) {
			fields := strings.Fields(line)
			commands, flag, forms := fields[0], fields[1], fields[2:]
			for command := range strings.SplitSeq(commands, ",") {
				if command == "window" {
					command = "teapot"
				}
				for _, form := range forms {
					output(t, command, flag+"="+form, "--help")
				}
			}
		})
	}
}

func TestSceneNames(t *testing.T) {
	var scenes []struct{ Name string }
	check(t, json.Unmarshal([]byte(output(t, "scenes", "--json")), &scenes))
	var names []string
	for _, scene := range scenes {
		names = append(names, scene.Name)
	}
	holdTo(t, "scenes.txt", names)
}
