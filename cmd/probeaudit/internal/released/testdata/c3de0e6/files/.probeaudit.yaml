document: VALIDATION.md
