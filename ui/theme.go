package ui

import "github.com/AllenDang/cimgui-go/imgui"

// colour is sRGB with straight alpha, packed as ImGui wants it.
type colour = uint32

const transparent colour = 0

// rgb returns the opaque colour written 0xRRGGBB.
func rgb(hex uint32) colour { return 0xff000000 | hex&0xff<<16 | hex&0xff00 | hex>>16 }

// faded returns c with its opacity multiplied by share.
func faded(c colour, share float32) colour { return c&0xffffff | colour(float32(c>>24)*share)<<24 }

func blend(from, to colour, share float32) (mixed colour) {
	for shift := 0; shift < 32; shift += 8 {
		a, b := float32(from>>shift&0xff), float32(to>>shift&0xff)
		mixed |= colour(a+(b-a)*share+0.5) << shift
	}
	return mixed
}

// theme names the colours by their jobs. Only what is chosen or wrong is not grey.
type theme struct {
	panel, raised, sunken, border colour // surfaces
	hover, pressed                colour // laid over any surface
	ink, muted, faint             colour // text, by falling weight
	accent, onAccent, chosen      colour
	good, caution, bad            colour
	shadow                        colour
	axes                          [3]colour
}

func themeFor(dark bool) theme {
	if dark {
		return theme{
			panel: rgb(0x1f2125), raised: rgb(0x2b2e33), sunken: rgb(0x17191c), border: rgb(0x363940),
			hover: faded(rgb(0xffffff), 0.06), pressed: faded(rgb(0xffffff), 0.12),
			ink: rgb(0xe8eaed), muted: rgb(0xa2a8b1), faint: rgb(0x7e858f),
			accent: rgb(0x6aa6ff), onAccent: rgb(0x0c1a2e), chosen: faded(rgb(0x6aa6ff), 0.2),
			good: rgb(0x5cc489), caution: rgb(0xf0b24a), bad: rgb(0xff7b72), shadow: faded(rgb(0), 0.5),
			axes: [3]colour{rgb(0xf2736b), rgb(0x6cc47f), rgb(0x6aa6ff)},
		}
	}
	return theme{
		panel: rgb(0xfcfcfb), raised: rgb(0xffffff), sunken: rgb(0xf0f0ee), border: rgb(0xdfdfdc),
		hover: faded(rgb(0x1c2026), 0.055), pressed: faded(rgb(0x1c2026), 0.11),
		ink: rgb(0x16191e), muted: rgb(0x5c626b), faint: rgb(0x858a93),
		accent: rgb(0x2165cf), onAccent: rgb(0xffffff), chosen: faded(rgb(0x2165cf), 0.13),
		good: rgb(0x1e8a4c), caution: rgb(0xb57300), bad: rgb(0xcf3a30), shadow: faded(rgb(0x1c2026), 0.18),
		axes: [3]colour{rgb(0xd6453c), rgb(0x2f9a4d), rgb(0x2165cf)},
	}
}

// Lengths that recur, in points.
const (
	rowHeight     = 26
	controlHeight = 28
	margin        = 12
	gap           = 6
	cornerRadius  = 6
	cardRadius    = 10
	iconSize      = 17
)

// restyle sets the scale and the theme, and makes the parts that ImGui draws itself follow them.
func (k *kit) restyle(scale float32, dark bool) {
	k.scale, k.dark, k.theme = scale, dark, themeFor(dark)
	s := imgui.CurrentStyle()
	s.SetFontSizeBase(k.fontSize(body))
	s.SetWindowPadding(at(0, 0))
	s.SetItemSpacing(at(0, 0))
	s.SetItemInnerSpacing(at(k.px(2), 0))
	s.SetFramePadding(at(k.px(margin/2), k.px(9)))
	s.SetWindowMinSize(at(k.px(120), k.px(rowHeight)))
	s.SetWindowMenuButtonPosition(imgui.DirNone)
	s.SetWindowBorderSize(0)
	s.SetWindowBorderHoverPadding(k.px(4))
	s.SetPopupRounding(k.px(cardRadius))
	s.SetPopupBorderSize(0)
	s.SetScrollbarSize(k.px(10))
	s.SetScrollbarPadding(k.px(2))
	s.SetScrollbarRounding(k.px(4))
	s.SetGrabMinSize(k.px(28))
	s.SetTabRounding(0)
	s.SetTabBarBorderSize(0)
	s.SetTabBarOverlineSize(0)
	s.SetTabCloseButtonMinWidthSelected(0)
	s.SetDockingNodeHasCloseButton(false)
	s.SetDockingSeparatorSize(k.hairline())
	s.SetCircleTessellationMaxError(0.1)

	colours := s.Colors()
	paint := func(c colour, parts ...imgui.Col) {
		for _, part := range parts {
			colours[part] = imgui.ColorConvertU32ToFloat4(c)
		}
	}
	paint(k.ink, imgui.ColText, imgui.ColInputTextCursor)
	paint(k.faint, imgui.ColTextDisabled, imgui.ColScrollbarGrabHovered, imgui.ColScrollbarGrabActive)
	paint(faded(k.faint, 0.45), imgui.ColScrollbarGrab)
	paint(k.panel, imgui.ColWindowBg, imgui.ColMenuBarBg, imgui.ColTitleBg, imgui.ColTitleBgActive, imgui.ColTitleBgCollapsed, imgui.ColDockingEmptyBg)
	paint(k.raised, imgui.ColPopupBg)
	paint(k.border, imgui.ColBorder, imgui.ColSeparator)
	paint(k.hover, imgui.ColButtonHovered, imgui.ColTabHovered)
	paint(k.pressed, imgui.ColButtonActive)
	paint(k.accent, imgui.ColSeparatorHovered, imgui.ColSeparatorActive, imgui.ColResizeGripHovered, imgui.ColResizeGripActive)
	paint(faded(k.accent, 0.35), imgui.ColTextSelectedBg, imgui.ColDockingPreview)
	paint(faded(rgb(0), 0.25), imgui.ColModalWindowDimBg)
	paint(transparent, imgui.ColChildBg, imgui.ColFrameBg, imgui.ColScrollbarBg, imgui.ColResizeGrip, imgui.ColNavCursor, imgui.ColButton,
		imgui.ColTab, imgui.ColTabSelected, imgui.ColTabDimmed, imgui.ColTabDimmedSelected)
	s.SetColors(&colours)
}
