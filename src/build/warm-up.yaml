# The settings of the build's trial run. Naming them keeps out any .dtcheck.yaml that lies above the checkout.
rules: {}
