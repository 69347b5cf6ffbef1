// Command schema prints the settings that a launch request takes, as JSON, for
// dap/vscode/scripts/launch.mjs.
package main

import (
	"encoding/json"
	"log"
	"os"

	"mrewind/configs/internal/setting"
)

var types = map[setting.Type]string{
	setting.Text: "text", setting.Texts: "texts", setting.Path: "path", setting.Paths: "paths",
	setting.Target: "path", setting.Integer: "integer", setting.Boolean: "boolean",
}

func main() {
	var settings []map[string]any
	for _, s := range setting.Table {
		if s.Use&setting.Launch == 0 {
			continue
		}
		if types[s.Type] == "" {
			log.Fatalf("the type of %s has no schema; add it to configs/internal/schema and launch.mjs", s.Name)
		}
		settings = append(settings, map[string]any{
			"name": s.LaunchName(), "type": types[s.Type], "choices": s.Choices, "default": s.Default, "description": s.Description,
		})
	}
	if err := json.NewEncoder(os.Stdout).Encode(settings); err != nil {
		log.Fatal(err)
	}
}
