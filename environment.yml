# conda env create -f environment.yml, then: conda activate bvp-coursework
name: bvp-coursework
channels:
  - conda-forge
dependencies:
  - python=3.12
  - jupyterlab>=4.2
  - ipywidgets>=8.1
  - numpy>=1.26
  - scipy>=1.12
  - matplotlib-base>=3.8
  - nbval>=0.11
  - pip
  - pip:
      - --editable .[lab,test]
