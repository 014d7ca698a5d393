"""`python -m coursework`: write a student's copy of the lessons, and open it in JupyterLab."""
