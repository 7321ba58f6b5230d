"""The charts. Each shows a value and emits what the user asked for; none touches the study or the undo stack."""
