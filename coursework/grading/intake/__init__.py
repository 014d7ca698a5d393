"""From a download to a list of students and their files. Nothing here runs their code."""
