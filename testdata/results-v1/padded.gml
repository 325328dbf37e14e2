graph [ node [ id 01 ] node [ id 02 ] edge [ source 01 target 02 ] ]
