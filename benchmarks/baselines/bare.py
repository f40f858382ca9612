"""The least a Streamlit page can be."""

import streamlit as st

st.text("Hello")
