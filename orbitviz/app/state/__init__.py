"""What the window shares: document, clock, camera, settings and workers. No widgets."""
