# Binder reads only this folder. postBuild installs the project itself.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - babel>=2.14
  - charset-normalizer>=3.3
  - ipywidgets>=7.7
  - jupyterlab>=4.2
  - jupytext>=1.16
  - matplotlib>=3.9
  - nbval>=0.11
  - numpy>=2.0
  - pandas>=2.2.2
  - pillow>=10
  - python-calamine>=0.3
  - python-docx>=1.1
  - scipy>=1.13
  - seaborn>=0.13
  - pip
