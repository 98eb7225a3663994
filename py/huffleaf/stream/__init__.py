"""Whole calls, incremental objects and files, all in constant working memory."""
