"""What the grader writes: the sheet of marks, the upload, the feedback and the summary."""
