"""The workbooks we generate: templates, their shared look, and the lecture examples."""

# `make` builds them; they are listed here so that --help need not load them
TEMPLATES = {
    "pad_design": "one pad or wall footing, from its loads and a code; needs no add-in",
    "building_design": "a pad type for each of 60 supports, from their loads; needs no add-in",
    "footing_design": "one footing whose loads on the base are known; needs no add-in",
    "eurocode7_design": "the same to EN 1997-1:2004, with partial factors",
    "footing_schedule": "a building's footings and load cases, up to 500 rows",
    "parametric_tables": "design tables and charts over B, Df, phi, water and eccentricity",
    "allowable_pressure": "a site report's table and chart, from a borehole's log",
    "site_tests": "plate load test, Housel, SPT and CPT",
    "lecture_examples": "the lectures' worked examples, and a check of your installation",
}
SI_ONLY = ("lecture_examples",)  # it keeps the lectures' own figures
# These calculate with no add-in
STANDALONE = (
    "pad_design",
    "building_design",
    "footing_design",
    "eurocode7_design",
    "footing_schedule",
)
