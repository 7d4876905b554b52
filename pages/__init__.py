"""One thin script a page; `wearline.ui.navigation` lists them."""
