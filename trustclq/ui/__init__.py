"""The Streamlit pieces that pages share. No other package imports Streamlit."""

from trustclq.warmup import preloading

preloading.wait()
