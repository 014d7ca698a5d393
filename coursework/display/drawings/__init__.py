"""The drawings, one file a lesson. `sketches` and `stencils` offer them to the notebooks."""
