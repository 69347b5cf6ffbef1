// This file only keeps the go command out of this folder, where node_modules holds Go files of its own.
module mrewind/dap/vscode

go 1.26.0
