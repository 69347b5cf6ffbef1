// Settings prints the settings that a launch request takes, as JSON, for
// launch.mjs. Run it by its file name, from the root of the repository.
package main

import (
	"encoding/json"
	"log"
	"os"

	"mrewind/configs"
)

var types = map[configs.Type]string{
	configs.Text: "text", configs.Texts: "texts", configs.Path: "path", configs.Paths: "paths",
	configs.Target: "path", configs.Integer: "integer", configs.Boolean: "boolean",
}

func main() {
	var settings []map[string]any
	for _, s := range configs.Table() {
		if s.Use&configs.Launch == 0 {
			continue
		}
		if types[s.Type] == "" {
			log.Fatalf("the type of %s has no schema; add it to settings.go and launch.mjs", s.Name)
		}
		settings = append(settings, map[string]any{
			"name": s.LaunchName(), "type": types[s.Type], "choices": s.Choices, "default": s.Default, "description": s.Description,
		})
	}
	if err := json.NewEncoder(os.Stdout).Encode(settings); err != nil {
		log.Fatal(err)
	}
}
