package project

import "fmt"

// WhyPartial says which workspace folder was too large to be searched to its end, or returns nil.
func (v *View) WhyPartial() error {
	for _, folder := range v.config.Folders {
		limit := maxSurveyFolders
		if isHome(folder.Path) {
			limit = maxHomeFolders
		}
		// A folder that all users share is not searched at all, and so is like having no workspace.
		if isCommonGround(folder.Path) {
			continue
		}
		if _, visited := v.walk(folder.Path, limit+1); visited > limit {
			return fmt.Errorf("%s has more than %d folders, so only a part of it was searched", folder.Path, limit)
		}
	}
	return nil
}
